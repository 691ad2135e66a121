import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { discover } from '../../lib/discovery/index.js';
import { resolveSettings } from '../../lib/options/settings.js';
import { recommended } from '../../lib/presets.js';
import { writeTypes } from '../../lib/types/write.js';
import { createProject, packageRoot, run } from '../support/project.js';
import { block } from '../support/sources.js';

const attributes = {
	heading: { type: 'rich-text', source: 'rich-text' },
	level: { type: 'integer', default: 2 },
	tone: { type: 'string', enum: ['calm', `it's "loud"`], default: 'calm' },
	id: { type: ['number', 'string'] },
	image: { type: 'object', default: null },
	tags: { type: 'array', items: { type: 'string' }, default: [] },
	rows: { type: 'array', source: 'query', query: { url: { type: 'string' } } },
	'data-open': { type: 'boolean' },
};

const usage = `import { type BlockConfiguration, registerBlockType } from '@wordpress/blocks';
import type { BlockAttributes, BlockContext, BlockEditProps, BlockSaveProps } from 'wp-autopack/blocks';
import variables from 'wp-autopack/variables';
import metadata from './blocks/card/block.json';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Card = BlockAttributes<'acme/card'>;
export const same: true[] = [
	true satisfies Same<Card['heading'], string | undefined>,
	true satisfies Same<Card['level'], number>,
	true satisfies Same<Card['tone'], 'calm' | 'it\\'s "loud"'>,
	true satisfies Same<Card['id'], number | string | undefined>,
	true satisfies Same<Card['image'], Record<string, unknown> | null>,
	true satisfies Same<Card['tags'], string[]>,
	true satisfies Same<Card['rows'], { url?: string }[] | undefined>,
	true satisfies Same<Card['data-open'], boolean | undefined>,
	true satisfies Same<Card['anchor'], string | undefined>,
	true satisfies Same<BlockContext<'acme/item'>, { 'acme/tags'?: string[]; postType?: string; other?: unknown }>,
	true satisfies Same<typeof variables.sizes, number[]>,
	true satisfies Same<typeof variables.wp.preset.color, { ink: string }>,
];

function Edit({ attributes, setAttributes }: BlockEditProps<'acme/card'>) {
	// @ts-expect-error -- of another type
	setAttributes({ level: 'high' });
	// @ts-expect-error -- not supported
	setAttributes({ align: 'wide' });
	return <p onClick={() => setAttributes({ id: 1 })}>{attributes.heading}</p>;
}
const save = ({ attributes }: BlockSaveProps<'acme/card'>) => <p>{attributes.level}</p>;
const { providesContext, ...plain } = metadata;
registerBlockType<Card>(plain, { edit: Edit, save });
registerBlockType<Card>(metadata as BlockConfiguration<Card>, { edit: Edit, save });

const Item = ({ context }: BlockEditProps<'acme/item'>) => <p>{context['acme/tags']?.join()}</p>;
registerBlockType<BlockAttributes<'acme/item'>>('acme/item', { title: '', category: '', attributes: {}, edit: Item });

// @ts-expect-error -- no such block
export type Unknown = BlockAttributes<'acme/cart'>;
// @ts-expect-error -- no such variable
export const unknown = variables.size;
`;

let project;

function write(options = { types: true }) {
	const all = { ...recommended, src: { blocks: true }, variables: { sizes: [1] }, ...options };
	const settings = resolveSettings(all, project.path('webpack.config.js'));
	return writeTypes(settings, discover(settings));
}

const card = (own) =>
	block('card', {
		category: 'text',
		icon: 'star',
		attributes: own,
		supports: { anchor: true, color: { text: true } },
		providesContext: { 'acme/tags': 'tags' },
	});

const check = () =>
	run(process.execPath, [path.join(packageRoot, 'node_modules/typescript/bin/tsc')], { cwd: project.dir });

beforeAll(() => {
	project = createProject({
		'tsconfig.json': { extends: 'wp-autopack/presets/tsconfig.json', include: ['src'] },
		'theme.json': { settings: { color: { palette: [{ slug: 'ink', color: '#111' }] } } },
		...card(attributes),
		...block('item', { usesContext: ['acme/tags', 'postType', 'other'] }),
		'src/usage.tsx': usage,
	}).link('@wordpress/blocks', '@types/react');
});

test('nothing is written unless the config asks, nor over a file of the user', () => {
	project.write({ 'own.d.ts': 'export {};' });
	const before = project.snapshot('src');
	expect(write({})).toBeUndefined();
	expect(() => write({ types: 'own.d.ts' })).toThrow(/own.d.ts: The types would overwrite this file/);
	expect(project.snapshot('src')).toEqual(before);
});

test('attributes, context and variables have their types', async () => {
	expect(write()).toBe(project.path('src/wp-autopack.d.ts'));
	expect(await check()).toEqual({ status: 0, output: '' });
});

test('an unchanged file is not written again', () => {
	fs.utimesSync(write(), 1, 1);
	expect(fs.statSync(write()).mtimeMs).toBe(1000);
});

test('a renamed attribute is an error even before the types are written anew', async () => {
	write();
	const { heading, ...others } = attributes;
	project.write(card({ ...others, headline: heading }));
	expect((await check()).output).toMatch(/usage.tsx\(\d+,\d+\): .*Property 'heading' does not exist/);
});
