import { createRoot } from '@wordpress/element';
import Page from './page';
import './style.scss';

const container = document.getElementById( '{{page}}' );
if ( container ) {
	createRoot( container ).render( <Page /> );
}
