// How a scene is marked inside an image. Saved pictures depend on these marks for good.

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
export const JPEG_SIGNATURE = '\xff\xd8';

/** The keyword of the PNG text chunk, and the start of each JPEG comment, that holds the scene. */
export const SCENE_KEYWORD = 'mandel-ascii';
export const JPEG_COMMENT = 0xfffe;
/** The last segment before the pixels. */
export const JPEG_PIXELS = 0xffda;
