import { type JestConfig, jestConfig } from './unit-tests/jest-config.js';

/** Jest's settings for the project in the current folder. */
const preset: JestConfig = jestConfig(process.cwd());

export = preset;
