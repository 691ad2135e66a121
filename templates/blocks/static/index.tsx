import { registerBlockType } from '@wordpress/blocks';
import type { BlockAttributes } from 'wp-autopack/blocks';
import metadata from './block.json';
import Edit from './edit';
import save from './save';

type Attributes = BlockAttributes< '{{name}}' >;

registerBlockType< Attributes >( metadata.name, { edit: Edit, save } );
