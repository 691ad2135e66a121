import { registerBlockType, type BlockConfiguration } from '@wordpress/blocks';
import type { BlockAttributes } from 'wp-autopack/blocks';
import metadata from './block.json';
import Edit from './edit';
import save from './save';

type Metadata = BlockConfiguration< BlockAttributes< '{{name}}' > >;

registerBlockType( metadata as Metadata, { edit: Edit, save } );
