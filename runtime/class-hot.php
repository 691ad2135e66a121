<?php

namespace WpAutopack;

/** What a build of `wp-scripts start --hot` needs of the page. */
final class Hot {
	public static function handle( Package $package ): string {
		return $package->settings['unique_name'] . '-hot-runtime';
	}

	public static function start( Package $package ): void {
		Hooks::on_init( 9, static fn () => self::register( $package ) );
		// On every page, since it also swaps styles.
		foreach ( array( 'wp_enqueue_scripts', 'admin_enqueue_scripts', 'login_enqueue_scripts' ) as $hook ) {
			add_action( $hook, static fn () => wp_enqueue_script( self::handle( $package ) ), 10, 0 );
		}
	}

	private static function register( Package $package ): void {
		$handle = self::handle( $package );
		wp_register_script( $handle, $package->url() . $package->settings['hot']['file'], array(), $package->settings['hot']['version'] );
		wp_add_inline_script( $handle, $package->base_url_script(), 'before' );

		// Fast Refresh must be there before React, and works only with React's development build, whatever SCRIPT_DEBUG says.
		$registered = wp_scripts()->registered;
		foreach ( array_intersect_key( $registered, array_flip( array( 'react', 'react-dom', 'react-jsx-runtime' ) ) ) as $item ) {
			$item->src = is_string( $item->src ) ? str_replace( '.min.js', '.js', $item->src ) : $item->src;
		}
		if ( isset( $registered['react'] ) ) {
			$registered['react']->deps[] = $handle;
		}
		// Concatenation would move React ahead of the runtime.
		$GLOBALS['concatenate_scripts'] = false;
	}
}
