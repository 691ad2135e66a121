// tools/bundle-libraries.js says why fast-glob is imported through this file.
import fastGlob from 'fast-glob';

export default fastGlob;
