import { RichText, useBlockProps } from '@wordpress/block-editor';
import { registerBlockType } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import type { BlockAttributes, BlockEditProps } from 'wp-autopack/blocks';
import { ReactComponent as Clock } from '../../icons/clock.svg';
import { NumberField } from '../../shared/number-field';
import metadata from './block.json';

type Attributes = BlockAttributes<'recipe-kit/timer'>;

function Edit({ attributes: { label, minutes }, setAttributes }: BlockEditProps<'recipe-kit/timer'>) {
	return (
		<div {...useBlockProps()}>
			<Clock aria-hidden />
			<RichText
				tagName="strong"
				allowedFormats={[]}
				placeholder={__('What takes this long?', 'recipe-kit')}
				value={label}
				onChange={(value) => setAttributes({ label: value })}
			/>
			<label>
				{__('Minutes', 'recipe-kit')}
				<NumberField
					min={1}
					isWhole
					value={minutes}
					onChange={(value) => setAttributes({ minutes: value })}
				/>
			</label>
		</div>
	);
}

registerBlockType<Attributes>(metadata, { edit: Edit });
