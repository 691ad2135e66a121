export { readSource } from '../input/read-source.js';
