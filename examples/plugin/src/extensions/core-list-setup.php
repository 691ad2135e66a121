<?php
/**
 * Offers the "Steps" style of core-list-style.pcss in the List block's settings.
 */

defined( 'ABSPATH' ) || exit;

register_block_style(
	'core/list',
	array(
		'name'  => 'recipe-steps',
		'label' => __( 'Steps', 'recipe-kit' ),
	)
);
