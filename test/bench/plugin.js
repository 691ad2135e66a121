// Generates a plugin in the layout of @wordpress/create-block, which every tool builds unchanged. As in real plugins,
// its blocks share a script and a Sass partial.
import { config, createProject } from '../support/project.js';

const settings = ['heading', 'lead', 'label', 'link', 'badge', 'caption', 'credit', 'note'];
const capitalized = (name) => name[0].toUpperCase() + name.slice(1);

export const common = {
	'src/common/words.ts': `export const toId = (words: string): string => words.trim().toLowerCase().split(/\\W+/).join('-');
export const shorten = (words: string, limit: number): string => (words.length <= limit ? words : \`\${words.slice(0, limit)}…\`);
`,
	'src/common/_design.scss': `@use 'sass:math';
$brand: #0a7d5c;
@function gap($steps) { @return math.div($steps, 4) * 1rem; }
@mixin desktop { @media (min-width: 960px) { @content; } }
`,
};

function panel(number, name, index) {
	return `function ${capitalized(name)}Panel({ attributes, setAttributes }: EditProps) {
	const [isOpen, setIsOpen] = useState<boolean>(${index === 0});
	const preview = useMemo(() => shorten(attributes.${name} ?? '', ${number + index + 12}), [attributes.${name}]);
	/* translators: %s: the start of the text. */
	const help = sprintf(__('Teaser ${number}, ${name}: %s', 'bench'), preview);
	return (
		<PanelBody title={__('${capitalized(name)}', 'bench')} opened={isOpen} onToggle={() => setIsOpen(!isOpen)}>
			<TextControl id={toId('teaser ${number} ${name}')} help={help} value={attributes.${name}} onChange={(${name}: string) => setAttributes({ ${name} })} />
		</PanelBody>
	);
}`;
}

export function blockFiles(number) {
	const className = `wp-block-bench-card-${number}`;
	const part = (index) =>
		`	&__item-${index} { padding-left: design.gap(${index + 1}); color: design.$brand; @include design.desktop { float: right; width: ${index + 20 + (number % 40)}%; } &:focus { opacity: 0.${index}; } }`;
	return {
		'block.json': {
			apiVersion: 3,
			name: `bench/card-${number}`,
			title: `Card ${number}`,
			category: 'widgets',
			description: `The card with the number ${number}.`,
			keywords: ['card', 'teaser'],
			textdomain: 'bench',
			supports: { html: false, align: true },
			attributes: Object.fromEntries(settings.map((name) => [name, { type: 'string', default: '' }])),
			editorScript: 'file:./index.js',
			editorStyle: 'file:./index.css',
			style: 'file:./style-index.css',
			viewScript: 'file:./view.js',
			render: 'file:./render.php',
		},
		'index.tsx': `import { registerBlockType } from '@wordpress/blocks';
import './style.scss';
import Edit from './edit';
import metadata from './block.json';

registerBlockType(metadata.name, { edit: Edit, save: () => null });
`,
		'edit.tsx': `import { InspectorControls, RichText, useBlockProps } from '@wordpress/block-editor';
import { PanelBody, TextControl } from '@wordpress/components';
import { useMemo, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { shorten, toId } from '../../common/words';
import './editor.scss';

type Attributes = { ${settings.map((name) => `${name}: string`).join('; ')} };
interface EditProps { attributes: Attributes; setAttributes(changes: Partial<Attributes>): void }

${settings.map((name, index) => panel(number, name, index)).join('\n\n')}

export default function Edit(props: EditProps) {
	return (
		<>
			<InspectorControls>${settings.map((name) => `<${capitalized(name)}Panel {...props} />`).join('')}</InspectorControls>
			<RichText {...useBlockProps()} tagName="h3" value={props.attributes.heading} onChange={(heading: string) => props.setAttributes({ heading })} />
		</>
	);
}
`,
		'view.ts': `import { toId } from '../../common/words';

class Teaser {
	#isOpen = false;
	constructor(private readonly element: HTMLElement) { element.addEventListener('click', () => this.flip()); }
	flip(): void { this.#isOpen = !this.#isOpen; this.element.dataset.state = toId(\`teaser ${number} \${this.#isOpen ? 'open' : 'shut'}\`); }
}
document.querySelectorAll<HTMLElement>('.${className}').forEach((element) => new Teaser(element));
`,
		'style.scss': `@use '../../common/design';
.${className} {
	display: flex; user-select: none; margin: design.gap(${(number % 4) + 1}) design.gap(3) 0 design.gap(1);
${Array.from({ length: 10 }, (_, index) => part(index)).join('\n')}
}
`,
		'editor.scss': `@use '../../common/design';
.${className} { outline: 1px dashed design.$brand; &.is-selected { outline-width: ${number}px; } }
`,
		'render.php': `<h3 <?php echo get_block_wrapper_attributes(); ?>><?php echo esc_html( $attributes['heading'] ); ?></h3>\n`,
	};
}

/** `tool` is 'wp-scripts', or the engine that builds with the package's config. */
export function generatePlugin(blocks, tool) {
	const files = { 'package.json': { name: 'bench', private: true }, ...common };
	for (let number = 1; number <= blocks; number++) {
		for (const [name, content] of Object.entries(blockFiles(number))) {
			files[`src/blocks/card-${number}/${name}`] = content;
		}
	}
	const isOurs = tool !== 'wp-scripts';
	if (isOurs) {
		files['webpack.config.js'] = config('src: { blocks: true }');
		files['bench.php'] = `<?php require_once __DIR__ . '/dist/unified-loader.php';`;
	}
	return Object.assign(createProject(files, 'bench').link('@wordpress/browserslist-config'), {
		outputFolder: isOurs ? 'dist' : 'build',
		engine: isOurs ? tool : 'webpack',
	});
}
