// Stands for a CSS module in a unit test: each class keeps its name.
const names: object = new Proxy({}, { get: (_, name) => (name === 'default' ? names : name) });

export = names;
