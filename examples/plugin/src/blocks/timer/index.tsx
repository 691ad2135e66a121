import { RichText, useBlockProps } from '@wordpress/block-editor';
import { registerBlockType, type BlockConfiguration, type BlockEditProps } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import { ReactComponent as Clock } from '../../icons/clock.svg';
import metadata from './block.json';

type Attributes = { label: string; minutes: number };

function Edit({ attributes: { label, minutes }, setAttributes }: BlockEditProps<Attributes>) {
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
				<input
					type="number"
					min={1}
					value={minutes}
					onChange={({ target }) => setAttributes({ minutes: Math.round(Number(target.value)) })}
				/>
			</label>
		</div>
	);
}

registerBlockType(metadata as BlockConfiguration<Attributes>, { edit: Edit });
