<?php
/**
 * Renders the block on the site.
 *
 * @var array    $attributes The block's attributes.
 * @var string   $content    The HTML of its inner blocks.
 * @var WP_Block $block      The block itself.
 */

defined( 'ABSPATH' ) || exit;
?>
<div <?php echo get_block_wrapper_attributes(); // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress has escaped it. ?>>
	<?php echo $content; // phpcs:ignore WordPress.Security.EscapeOutput -- WordPress has rendered it. ?>
</div>
