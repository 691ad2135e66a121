import { fireEvent, screen } from '@testing-library/dom';

test( 'the header is marked once the page has scrolled', async () => {
	document.body.innerHTML = '<header class="site-header"></header>';
	await import( './main' );
	const header = screen.getByRole( 'banner' );
	expect( header.classList ).not.toContain( 'is-scrolled' );

	fireEvent.scroll( window, { target: { scrollY: 100 } } );

	expect( header.classList ).toContain( 'is-scrolled' );
} );
