// Gives the header a shadow once the page has scrolled under it.
const header = document.querySelector( '.site-header' );

function markHeader() {
	header?.classList.toggle( 'is-scrolled', window.scrollY > 0 );
}

markHeader();
window.addEventListener( 'scroll', markHeader, { passive: true } );
