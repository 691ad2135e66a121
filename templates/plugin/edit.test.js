import { fireEvent, render, screen } from '@testing-library/react';
import Edit from './edit';

test( 'the switch in the sidebar turns the date on', () => {
	const props = {
		attributes: { heading: '', text: '', showDate: false },
		setAttributes: jest.fn(),
		clientId: 'test',
		context: {},
		isSelected: true,
	};
	render( <Edit { ...props } /> );

	fireEvent.click( screen.getByLabelText( 'Show the date' ) );

	expect( props.setAttributes ).toHaveBeenCalledWith( { showDate: true } );
} );
