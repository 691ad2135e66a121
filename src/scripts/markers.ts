/** The comment by which WordPress's packages ask for `wp-polyfill`. */
export const polyfillMarker = '/* wp:polyfill */';

/** The functions that extractors look for, by these very names. */
export const translationFunctions = ['__', '_x', '_n', '_nx'];

/** Also as the bundlers write it: `(0, i18n.__)(`. */
export const translationCall = /(?<![\w$])(?:__|_x|_n|_nx)\)?\s*\(/;

/** The name in `__('Text')`, where the function is a variable and no property. */
export const bareTranslationCall = /(?<![\w$]|[^.]\.)(?:__|_x|_n|_nx)(?=\s*\()/;

export const translatorComment = /translators:/i;
