// Generates a plugin in the layout of @wordpress/create-block, which both tools build unchanged.
import { config, createProject } from '../support/project.js';

function blockFiles(number) {
	const slug = `card-${number}`;
	const className = `wp-block-bench-${slug}`;
	return {
		'block.json': {
			$schema: 'https://schemas.wp.org/trunk/block.json',
			apiVersion: 3,
			name: `bench/${slug}`,
			version: '1.0.0',
			title: `Card ${number}`,
			category: 'widgets',
			icon: 'smiley',
			description: `The card with the number ${number}.`,
			keywords: ['card', 'teaser'],
			attributes: {
				heading: { type: 'string', default: '' },
				columns: { type: 'number', default: 2 },
				isOpen: { type: 'boolean', default: false },
			},
			supports: { html: false, align: ['wide', 'full'], color: { background: true, text: true } },
			textdomain: 'bench',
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

registerBlockType(metadata.name, { edit: Edit });
`,
		'edit.tsx': `import { InspectorControls, RichText, useBlockProps } from '@wordpress/block-editor';
import { PanelBody, RangeControl, ToggleControl } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import './editor.scss';

interface Attributes { heading: string; columns: number; isOpen: boolean }
interface Props { attributes: Attributes; setAttributes(changed: Partial<Attributes>): void }

export default function Edit({ attributes: { heading, columns, isOpen }, setAttributes }: Props) {
	const [clicks, setClicks] = useState<number>(0);
	const cells = Array.from({ length: columns }, (_, index) => index + 1);
	return (
		<div {...useBlockProps({ className: isOpen ? 'is-open' : undefined })}>
			<InspectorControls>
				<PanelBody title={__('Settings of card ${number}', 'bench')}>
					<RangeControl label={__('Columns', 'bench')} value={columns} min={1} max={6} onChange={(value?: number) => setAttributes({ columns: value ?? 2 })} />
					<ToggleControl label={__('Open at first', 'bench')} checked={isOpen} onChange={(value: boolean) => setAttributes({ isOpen: value })} />
				</PanelBody>
			</InspectorControls>
			<RichText tagName="h2" value={heading} onChange={(value: string) => setAttributes({ heading: value })} />
			{cells.map((cell) => (
				<button key={cell} onClick={() => setClicks(clicks + cell)}>
					{sprintf(
						/* translators: %d: a number of clicks. */
						__('Clicked %d times', 'bench'),
						clicks
					)}
				</button>
			))}
		</div>
	);
}
`,
		'view.js': `for (const card of document.querySelectorAll('.${className}')) {
	card.querySelector('h2')?.addEventListener('click', () => {
		const isOpen = card.classList.toggle('is-open');
		card.dispatchEvent(new CustomEvent('bench:toggle', { bubbles: true, detail: { card: ${number}, isOpen } }));
	});
}
`,
		'style.scss': `@use '../shared';

.${className} {
	@include shared.card(${number % 7}px);
	display: grid;
	grid-template-columns: repeat(2, 1fr);

	h2 { margin: 0 0 0 shared.$gap; user-select: none; }
	&.is-open { border-left: 4px solid shared.$accent; }
	@include shared.wide { grid-template-columns: repeat(4, 1fr); }
}
`,
		'editor.scss': `@use '../shared';

.${className} {
	outline: 1px dashed shared.$accent;

	button { @include shared.card(2px); margin-right: shared.$gap; }
}
`,
		'render.php': `<div <?php echo get_block_wrapper_attributes(); ?>><h2><?php echo esc_html( $attributes['heading'] ); ?></h2></div>\n`,
	};
}

const partial = `$accent: #21759b;
$gap: 12px;
@mixin card($radius) { padding: $gap ($gap * 2); border-radius: $radius; box-shadow: 0 1px 3px rgba(0, 0, 0, 0.2); }
@mixin wide { @media (min-width: 782px) { @content; } }
`;

export function generatePlugin(blocks, tool) {
	const files = { 'package.json': { name: 'bench', private: true }, 'src/blocks/_shared.scss': partial };
	for (let number = 1; number <= blocks; number++) {
		for (const [name, content] of Object.entries(blockFiles(number))) {
			files[`src/blocks/card-${number}/${name}`] = content;
		}
	}
	if (tool === 'wp-autopack') {
		files['webpack.config.js'] = config('src: { blocks: true }');
	}
	return Object.assign(createProject(files, 'bench').link('@wordpress/browserslist-config'), {
		outputFolder: tool === 'wp-autopack' ? 'dist' : 'build',
	});
}
