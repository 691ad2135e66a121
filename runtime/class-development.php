<?php

namespace WpAutopack;

/** What a development build needs of the page, and what keeps it from troubling visitors if it is deployed. */
final class Development {
	public static function start( Package $package ): void {
		foreach ( array( 'admin_notices', 'network_admin_notices' ) as $hook ) {
			add_action( $hook, static fn () => self::warn( $package ), 10, 0 );
		}
		if ( isset( $package->settings['hot'] ) ) {
			Hooks::on( 'init', 9, static fn () => self::connect( $package ) );
		}
	}

	private static function is_for_developing(): bool {
		return in_array( wp_get_environment_type(), array( 'local', 'development' ), true ) || '' !== wp_get_development_mode();
	}

	private static function warn( Package $package ): void {
		if ( 'production' !== wp_get_environment_type() || self::is_for_developing() || ! current_user_can( 'manage_options' ) ) {
			return;
		}
		$message = sprintf(
			'The scripts and styles of %s are a development build, which is large and slow. Run the build command and deploy its output. If this site is for development, set WP_ENVIRONMENT_TYPE to "local".',
			$package->settings['prefix']
		);
		wp_admin_notice( esc_html( $message ), array( 'type' => 'warning' ) );
	}

	/** Under `--hot`, every script needs the bundler's runtime. That loads the dev server's client only if it is told to. */
	private static function connect( Package $package ): void {
		if ( ! self::is_for_developing() && ! current_user_can( 'manage_options' ) ) {
			return;
		}
		$handle = $package->assets->register( $package->settings['hot'] );
		Shared_Scripts::make_blocking( $handle );
		wp_script_add_data( $handle, 'group', 0 );
		wp_add_inline_script( $handle, 'self.wpAutopackHot = true;', 'before' );
		// On every page, since it also swaps styles.
		foreach ( array( 'wp_enqueue_scripts', 'admin_enqueue_scripts', 'login_enqueue_scripts' ) as $hook ) {
			add_action( $hook, static fn () => wp_enqueue_script( $handle ), 10, 0 );
		}
		self::list_rendered_blocks();

		// Fast Refresh must be there before React, and works only with React's development build, whatever SCRIPT_DEBUG says.
		$registered = wp_scripts()->registered;
		foreach ( array_intersect_key( $registered, array_flip( array( 'react', 'react-dom', 'react-jsx-runtime' ) ) ) as $item ) {
			$item->src = is_string( $item->src ) ? str_replace( '.min.js', '.js', $item->src ) : $item->src;
		}
		if ( isset( $registered['react'] ) ) {
			$registered['react']->deps[] = $handle;
		}
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedVariableFound -- core's own. Concatenation would move React ahead of the runtime.
		$GLOBALS['concatenate_scripts'] = false;
	}

	/** A change to a block's template reloads only the pages that show the block. */
	private static function list_rendered_blocks(): void {
		$names = new \ArrayObject();
		$note  = static function ( $html, $block ) use ( $names ) {
			$names[ $block['blockName'] ?? '' ] = true;
			return $html;
		};
		add_filter( 'render_block', $note, 10, 2 );
		add_action( 'wp_footer', static fn () => wp_print_inline_script_tag( 'self.wpAutopackRendered = ' . wp_json_encode( $names, JSON_HEX_TAG ) . ';' ), PHP_INT_MAX, 0 );
	}
}
