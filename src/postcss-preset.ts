import { presetEnv } from './styles/postcss/preset-env.js';

/** The PostCSS config that applies when a project has none. A project's own config can start from it. */
const preset = { plugins: [presetEnv()] };
// Node reads this line to learn that an ES module may import the name.
(module.exports as typeof preset).plugins = preset.plugins;

export = preset;
