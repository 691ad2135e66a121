export { SourceTree } from '../input/source-tree.js';
