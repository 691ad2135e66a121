// Stands for an SVG file's component in a unit test. React takes the name of an element for a component.
export default 'svg';
