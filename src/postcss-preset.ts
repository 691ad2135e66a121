import { presetEnv } from './styles/preset-env.js';

/** The PostCSS config that applies when a project has none. A project's own config can start from it. */
const preset = { plugins: [presetEnv()] };

export = preset;
