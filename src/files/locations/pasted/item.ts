import type { Meaning } from '../labels.js';

/** A label of pasted text, and its value. Words with no label before them have an empty label. */
export interface Item {
  label: string;
  meaning?: Meaning | 'expression' | 'on' | 'off';
  value: string;
  line: number;
  /** Whether it is from JSON, whose words are data and never prose. */
  isData?: boolean;
}
