// People ask for their terminal's theme by its name, or by its file. We have none built in, but can ask the terminal.
import { asOption } from './errors.js';

export const THEME_HINT = `that is a theme; set your terminal to it, and give ${asOption('palette')} terminal`;

const THEMES =
  /^(gruvbox|catppuccin|mocha|macchiato|frappe|latte|dracula|nord|solarized|tokyonight|one(dark|light|half)|monokai|rosepine|everforest|kanagawa|ayu|nightowl|zenburn|tango|material|palenight|github|tomorrow|base16|campbell|theme$)/;

export function isThemeName(word: string): boolean {
  const unaccented = word.toLowerCase().replace('é', 'e');
  return THEMES.test(unaccented.replace(/[^a-z\d]/g, ''));
}

/** The marks of iTerm2, X, kitty, Ghostty, Alacritty, foot, Konsole, WezTerm, Windows Terminal and base16. */
export function isThemeFile(text: string): boolean {
  return /Ansi \d+ Color|color0\b|palette ?= ?\d+=|colors\.(normal|primary)|regular\d ?=|bright_?red|\bansi ?=|\bbase0[\da-f]\b|^ *normal:/im.test(
    text,
  );
}
