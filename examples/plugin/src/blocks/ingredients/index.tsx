import { useBlockProps } from '@wordpress/block-editor';
import { registerBlockType, type BlockConfiguration } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import type { BlockAttributes, BlockEditProps } from 'wp-autopack/blocks';
import variables from 'wp-autopack/variables';
import { NumberField } from '../../shared/number-field';
import metadata from './block.json';
import classes from './editor.module.scss';

type Attributes = BlockAttributes<'recipe-kit/ingredients'>;
type Item = Attributes['items'][number];

function Edit({ attributes: { servings, items }, setAttributes }: BlockEditProps<'recipe-kit/ingredients'>) {
	const change = (index: number, changes: Partial<Item>) =>
		setAttributes({ items: items.map((item, at) => (at === index ? { ...item, ...changes } : item)) });

	return (
		<div {...useBlockProps()}>
			<header>
				<h2>{__('Ingredients', 'recipe-kit')}</h2>
				<label className="recipe-kit-servings">
					{__('Servings', 'recipe-kit')}
					<NumberField
						min={1}
						max={variables.max_servings}
						isWhole
						value={servings}
						onChange={(value) => setAttributes({ servings: value })}
					/>
				</label>
			</header>
			<ul>
				{items.map((item, index) => (
					<li key={index}>
						<NumberField
							min={0}
							aria-label={__('Amount', 'recipe-kit')}
							value={item.amount}
							onChange={(amount) => change(index, { amount })}
						/>
						<input
							className={classes.name}
							aria-label={__('Unit and ingredient', 'recipe-kit')}
							placeholder={__('Unit and ingredient', 'recipe-kit')}
							value={item.name}
							onChange={({ target }) => change(index, { name: target.value })}
						/>
						<button
							className={classes.action}
							onClick={() => setAttributes({ items: items.filter((_, at) => at !== index) })}
						>
							{__('Remove', 'recipe-kit')}
						</button>
					</li>
				))}
			</ul>
			<button
				className={classes.action}
				onClick={() => setAttributes({ items: [...items, { amount: 1, name: '' }] })}
			>
				{__('Add ingredient', 'recipe-kit')}
			</button>
		</div>
	);
}

// WordPress's types have the wrong shape for the "example" of block.json, hence the cast.
registerBlockType(metadata as BlockConfiguration<Attributes>, { edit: Edit });
