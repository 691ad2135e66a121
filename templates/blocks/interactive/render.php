<?php
/**
 * Renders the block on the site.
 *
 * @var array    $attributes The block's attributes.
 * @var string   $content    The HTML of its inner blocks.
 * @var WP_Block $block      The block itself.
 */

defined( 'ABSPATH' ) || exit;

// Until it has a heading, the block shows its title, as it does in the editor.
$heading = '' !== $attributes['heading'] ? $attributes['heading'] : esc_html( $block->block_type->title );
$text_id = wp_unique_id( 'text-' );
?>
<div
	<?php echo get_block_wrapper_attributes(); // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress has escaped it. ?>
	data-wp-interactive="{{name}}"
	<?php echo wp_interactivity_data_wp_context( array( 'isOpen' => $attributes['startsOpen'] ) ); // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress has escaped it. ?>
>
	<h3>
		<button
			type="button"
			aria-controls="<?php echo esc_attr( $text_id ); ?>"
			data-wp-bind--aria-expanded="context.isOpen"
			data-wp-on--click="actions.toggle"
		><?php echo wp_kses_post( $heading ); ?></button>
	</h3>
	<p id="<?php echo esc_attr( $text_id ); ?>" data-wp-bind--hidden="!context.isOpen"><?php echo wp_kses_post( $attributes['text'] ); ?></p>
</div>
