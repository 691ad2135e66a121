<?php
/**
 * Renders the Kitchen timer block.
 *
 * @var array $attributes The block's attributes.
 */

defined( 'ABSPATH' ) || exit;

$minutes = max( 1, $attributes['minutes'] );
?>
<div <?php echo get_block_wrapper_attributes( array( 'data-minutes' => (string) $minutes ) ); ?>>
	<?php echo recipe_kit_asset_contents( 'icons/clock.svg' ); ?>
	<strong><?php echo esc_html( $attributes['label'] ); ?></strong>
	<span role="timer">
		<?php
		/* translators: %d: a number of minutes. */
		echo esc_html( sprintf( _n( '%d minute', '%d minutes', $minutes, 'recipe-kit' ), $minutes ) );
		?>
	</span>
	<button class="recipe-kit-control"><?php esc_html_e( 'Start', 'recipe-kit' ); ?></button>
</div>
