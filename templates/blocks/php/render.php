<?php
/**
 * Renders the block on the site and in the editor.
 *
 * The editor offers it from WordPress 7.0, with a field in the sidebar for each attribute.
 *
 * @var array    $attributes The block's attributes.
 * @var string   $content    The HTML of its inner blocks.
 * @var WP_Block $block      The block itself.
 */

defined( 'ABSPATH' ) || exit;

// Until it has a heading, the block shows its title.
$heading = '' !== $attributes['heading'] ? $attributes['heading'] : $block->block_type->title;
?>
<div <?php echo get_block_wrapper_attributes(); // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress has escaped it. ?>>
	<h3><?php echo esc_html( $heading ); ?></h3>
	<p><?php echo esc_html( $attributes['text'] ); ?></p>
	<?php if ( $attributes['showDate'] ) : ?>
		<time><?php echo esc_html( wp_date( get_option( 'date_format' ) ) ); ?></time>
	<?php endif; ?>
</div>
