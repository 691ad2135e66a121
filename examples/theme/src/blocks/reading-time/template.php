<?php
/**
 * Renders the Reading time block.
 *
 * @var WP_Block $block The block, whose context names the post.
 */

defined( 'ABSPATH' ) || exit;

if ( empty( $block->context['postId'] ) ) {
	return;
}

$words_per_minute = 200;

$text    = wp_strip_all_tags( get_post_field( 'post_content', $block->context['postId'] ) );
$minutes = (int) ceil( count( preg_split( '/\s+/', $text ) ) / $words_per_minute );
?>
<div <?php echo get_block_wrapper_attributes(); ?>>
	<span>
		<?php
		/* translators: %d: a number of minutes. */
		echo esc_html( sprintf( _n( '%d minute to read', '%d minutes to read', $minutes, 'fieldnotes' ), $minutes ) );
		?>
	</span>
</div>
