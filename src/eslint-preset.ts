import { classicPackages, modulePackages } from './report/wordpress-packages.js';

const libraries = ['jquery', 'lodash', 'moment', 'react', 'react-dom'];
const packages = [...classicPackages, ...modulePackages].map((name) => `@wordpress/${name}`);

/** Tells ESLint what WordPress provides on the page, and a project therefore need not install. */
const preset: Record<string, unknown> = {
	settings: { 'import/core-modules': [...packages, ...libraries], react: { version: '18' } },
};

export = preset;
