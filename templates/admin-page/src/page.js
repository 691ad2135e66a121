import apiFetch from '@wordpress/api-fetch';
import {
	Button,
	Notice,
	Spinner,
	TextControl,
	ToggleControl,
} from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';

// The page's PHP registers this setting, and lists its fields.
const option = '{{option}}';
const path = '/wp/v2/settings';

// WordPress gives null for a stored value that does not fit the schema.
const blank = { message: '', enabled: false };

export default function Page() {
	const [ values, setValues ] = useState();
	const [ outcome, setOutcome ] = useState();
	const [ isSaving, setIsSaving ] = useState( false );

	const show = ( settings ) =>
		setValues( { ...blank, ...settings[ option ] } );
	const fail = ( error ) =>
		setOutcome( { status: 'error', text: error.message } );

	useEffect( () => {
		apiFetch( { path } ).then( show, fail );
	}, [] );

	function save() {
		const text = __( 'Settings saved.', '{{textDomain}}' );
		const data = { [ option ]: values };
		setOutcome( undefined );
		setIsSaving( true );
		apiFetch( { path, method: 'POST', data } )
			.then( show )
			.then( () => setOutcome( { status: 'success', text } ), fail )
			.finally( () => setIsSaving( false ) );
	}

	return (
		<form
			className="{{page}}"
			onSubmit={ ( event ) => {
				event.preventDefault();
				save();
			} }
		>
			{ outcome && (
				<Notice status={ outcome.status } isDismissible={ false }>
					{ outcome.text }
				</Notice>
			) }
			{ ! values && ! outcome && <Spinner /> }
			{ values && (
				<>
					<TextControl
						__next40pxDefaultSize
						__nextHasNoMarginBottom
						label={ __( 'Message', '{{textDomain}}' ) }
						value={ values.message }
						onChange={ ( message ) =>
							setValues( { ...values, message } )
						}
					/>
					<ToggleControl
						__nextHasNoMarginBottom
						label={ __( 'Show the message', '{{textDomain}}' ) }
						checked={ values.enabled }
						onChange={ ( enabled ) =>
							setValues( { ...values, enabled } )
						}
					/>
					<Button
						__next40pxDefaultSize
						variant="primary"
						type="submit"
						isBusy={ isSaving }
					>
						{ __( 'Save', '{{textDomain}}' ) }
					</Button>
				</>
			) }
		</form>
	);
}
