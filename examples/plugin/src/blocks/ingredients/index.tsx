import { useBlockProps } from '@wordpress/block-editor';
import { registerBlockType, type BlockConfiguration, type BlockEditProps } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import variables from 'wp-autopack/variables';
import metadata from './block.json';
import classes from './editor.module.scss';

type Item = { amount: number; name: string };
type Attributes = { servings: number; items: Item[] };

function Edit({ attributes: { servings, items }, setAttributes }: BlockEditProps<Attributes>) {
	const change = (index: number, changes: Partial<Item>) =>
		setAttributes({ items: items.map((item, at) => (at === index ? { ...item, ...changes } : item)) });

	return (
		<div {...useBlockProps()}>
			<header>
				<h2>{__('Ingredients', 'recipe-kit')}</h2>
				<label className="recipe-kit-servings">
					{__('Servings', 'recipe-kit')}
					<input
						className={classes.number}
						type="number"
						min={1}
						max={Number(variables.max_servings)}
						value={servings}
						onChange={({ target }) =>
							setAttributes({ servings: Math.round(Number(target.value)) })
						}
					/>
				</label>
			</header>
			<ul>
				{items.map((item, index) => (
					<li key={index}>
						<input
							className={classes.number}
							type="number"
							min={0}
							step="any"
							aria-label={__('Amount', 'recipe-kit')}
							value={item.amount}
							onChange={({ target }) => change(index, { amount: Number(target.value) })}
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

registerBlockType(metadata as BlockConfiguration<Attributes>, { edit: Edit });
