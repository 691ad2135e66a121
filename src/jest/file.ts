// Stands for a style sheet, an image or a font in a unit test.
export { default as ReactComponent } from './svg-component.js';
export default 'file';
