import { jestConfig } from './jest/jest-config.js';

/** Jest's settings for the project in the current folder. */
const preset: Record<string, unknown> = jestConfig(process.cwd());

export = preset;
