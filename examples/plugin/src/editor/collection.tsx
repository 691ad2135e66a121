import { registerBlockCollection } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import { ReactComponent as Pot } from '../icons/pot.svg';

registerBlockCollection('recipe-kit', { title: __('Recipes', 'recipe-kit'), icon: <Pot /> });
