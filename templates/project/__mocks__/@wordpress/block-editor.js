// Unit tests get this in place of the editor, whose package is very large.
// Add what your blocks import. "npm run verify" tries them in the real editor.

export const useBlockProps = ( props ) => ( { ...props } );
useBlockProps.save = useBlockProps;

export const useInnerBlocksProps = ( props ) => ( { ...props } );
useInnerBlocksProps.save = useInnerBlocksProps;

export const InnerBlocks = () => null;
InnerBlocks.Content = InnerBlocks;

export const InspectorControls = ( { children } ) => children;
export const BlockControls = InspectorControls;

export const RichText = ( { value, placeholder, onChange } ) => (
	<textarea
		value={ value }
		placeholder={ placeholder }
		onChange={ ( event ) => onChange( event.target.value ) }
	/>
);
RichText.Content = function Content( { tagName: Tag = 'div', value } ) {
	return <Tag dangerouslySetInnerHTML={ { __html: value } } />;
};
