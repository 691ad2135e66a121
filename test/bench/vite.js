// Vite, set up as far as it goes without a plugin. docs/performance.md says what that leaves out.
import { packageRoot, run } from '../support/project.js';
import { generatePlugin } from './plugin.js';

const config = `import fs from 'node:fs';
const blocks = fs.readdirSync('src/blocks').map((name) => 'blocks/' + name);
const entries = blocks.flatMap((block) => ['index.tsx', 'view.ts'].map((file) => block + '/' + file));
const copyBlockFiles = {
	name: 'copy-block-files',
	generateBundle() {
		for (const fileName of blocks.flatMap((block) => [block + '/block.json', block + '/render.php'])) {
			this.emitFile({ type: 'asset', fileName, source: fs.readFileSync('src/' + fileName) });
		}
	},
};
export default {
	plugins: [copyBlockFiles],
	build: {
		manifest: true,
		reportCompressedSize: false,
		rolldownOptions: {
			input: Object.fromEntries(entries.map((file) => [file.replace(/\\.\\w+$/, ''), 'src/' + file])),
			external: [/^@wordpress\\//, /^react($|\\/)/],
			output: { entryFileNames: '[name].js' },
		},
	},
};`;

export function viteProject(blocks) {
	const project = generatePlugin(blocks, 'wp-scripts')
		.write({ 'vite.config.mjs': config })
		.link('sass-embedded');
	async function build() {
		const command = [`${packageRoot}/node_modules/vite/bin/vite.js`, 'build'];
		const { status, output } = await run(process.execPath, command, { cwd: project.dir });
		if (status !== 0 || !project.exists(`dist/blocks/card-${blocks}/view.js`)) {
			throw new Error(`Vite failed:\n${output}`);
		}
	}
	return Object.assign(project, { outputFolder: 'dist', build });
}
