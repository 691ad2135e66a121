// This loads only where {{block}} does.
function enhance() {
	for ( const block of document.querySelectorAll( '{{selector}}' ) ) {
		block.classList.add( 'is-enhanced' );
	}
}

// A script in the head runs before the blocks are there.
if ( document.readyState === 'loading' ) {
	document.addEventListener( 'DOMContentLoaded', enhance );
} else {
	enhance();
}
