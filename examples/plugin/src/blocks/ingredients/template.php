<?php
/**
 * Renders the Ingredients block.
 *
 * @var array $attributes The block's attributes.
 */

defined( 'ABSPATH' ) || exit;

$servings = max( 1, $attributes['servings'] );

// The same sum as in view.ts, so that the amounts are in the page before any script runs.
wp_interactivity_state(
	'recipe-kit/ingredients',
	array(
		'amount' => static function () {
			$context = wp_interactivity_get_context();
			return round( $context['servings'] * $context['perServing'], 2 );
		},
	)
);
?>
<div
	<?php echo get_block_wrapper_attributes(); ?>
	data-wp-interactive="recipe-kit/ingredients"
	<?php echo wp_interactivity_data_wp_context( array( 'servings' => $servings ) ); ?>
>
	<header>
		<h2><?php esc_html_e( 'Ingredients', 'recipe-kit' ); ?></h2>
		<div class="recipe-kit-servings">
			<?php esc_html_e( 'Servings', 'recipe-kit' ); ?>
			<button
				class="recipe-kit-control"
				aria-label="<?php esc_attr_e( 'Fewer servings', 'recipe-kit' ); ?>"
				data-wp-on--click="actions.fewer"
				data-wp-bind--disabled="state.isSmallest"
			>−</button>
			<output data-wp-text="context.servings"></output>
			<button
				class="recipe-kit-control"
				aria-label="<?php esc_attr_e( 'More servings', 'recipe-kit' ); ?>"
				data-wp-on--click="actions.more"
				data-wp-bind--disabled="state.isLargest"
			>+</button>
		</div>
	</header>
	<ul>
		<?php foreach ( $attributes['items'] as $item ) : ?>
			<li <?php echo wp_interactivity_data_wp_context( array( 'perServing' => (float) $item['amount'] / $servings ) ); ?>>
				<b data-wp-text="state.amount"></b>
				<?php echo esc_html( $item['name'] ); ?>
			</li>
		<?php endforeach; ?>
	</ul>
</div>
