<?php
// The body of a function: what the project in $folder has done to WordPress. Handles of shared files are left out.
$facts   = array();
$is_own  = fn ( $handle ) => is_string( $handle ) && false !== stripos( $handle, 'acme' );
$path_of = fn ( $url ) => $url ? preg_replace( '~^.*' . preg_quote( $folder, '~' ) . '/|\?.*~', '', $url ) : 'inline';
$modules = function () {
	$property = new ReflectionProperty( wp_script_modules(), 'registered' );
	$property->setAccessible( true );
	return $property->getValue( wp_script_modules() );
};
$is_shared = function ( $handle ) use ( $path_of ) {
	$asset = wp_scripts()->query( $handle ) ?: wp_styles()->query( $handle );
	return $asset && false !== strpos( $path_of( $asset->src ), 'chunks/' );
};

foreach ( get_defined_functions()['user'] as $function ) {
	if ( 0 === strpos( $function, 'acme' ) ) {
		$facts[] = "function $function";
		if ( 0 === strpos( $function, 'acme_load_' ) ) {
			$function();
		}
	}
}

$hooks = 'wp_enqueue_scripts enqueue_block_assets enqueue_block_editor_assets login_enqueue_scripts plaudit_enqueue_analytics
	customize_controls_enqueue_scripts customizer_enqueue_scripts admin_enqueue_scripts:post.php admin_enqueue_scripts:settings_page_acme';
foreach ( preg_split( '/\s+/', $hooks ) as $place ) {
	[ $hook, $page ] = explode( ':', "$place:" );
	// Core's own callbacks need screens that this request lacks.
	foreach ( $GLOBALS['wp_filter'][ $hook ]->callbacks ?? array() as $priority => $callbacks ) {
		foreach ( array_column( $callbacks, 'function' ) as $callback ) {
			if ( false !== strpos( ( new ReflectionFunction( Closure::fromCallable( $callback ) ) )->getFileName(), 'wp-autopack-runtime' ) ) {
				wp_scripts()->queue = array();
				wp_styles()->queue  = array();
				$callback( $page );
				foreach ( array_filter( array_merge( wp_scripts()->queue, wp_styles()->queue ), $is_own ) as $handle ) {
					$facts[] = "enqueued $handle on $place at $priority";
				}
			}
		}
	}
}

foreach ( WP_Block_Type_Registry::get_instance()->get_all_registered() as $name => $type ) {
	if ( $is_own( $name ) || 'core/quote' === $name ) {
		$facts[] = "block $name renders: " . trim( do_blocks( "<!-- wp:$name /-->" ) );
		foreach ( array( 'editor_script_handles', 'script_handles', 'view_script_handles', 'view_script_module_ids', 'editor_style_handles', 'style_handles', 'view_style_handles' ) as $field ) {
			foreach ( array_filter( $type->$field, $is_own ) as $handle ) {
				$facts[] = "block $name has $handle in $field";
			}
		}
	}
}

foreach ( array( 'script' => wp_scripts(), 'style' => wp_styles() ) as $kind => $registry ) {
	foreach ( $registry->registered as $handle => $asset ) {
		if ( $is_own( $handle ) && ! $is_shared( $handle ) ) {
			$loading = array_filter( array_intersect_key( $asset->extra, array_flip( array( 'group', 'strategy', 'rtl' ) ) ) );
			ksort( $loading );
			$facts[] = "$kind $handle is " . $path_of( $asset->src );
			$facts[] = "$kind $handle loads with [" . http_build_query( $loading ) . "] and the text domain [$asset->textdomain]";
			foreach ( array_filter( $asset->deps, fn ( $each ) => ! $is_shared( $each ) ) as $needed ) {
				$facts[] = "$kind $handle needs $needed";
			}
		}
	}
}
foreach ( $modules() as $id => $module ) {
	if ( $is_own( $id ) ) {
		$facts[] = "module $id is " . $path_of( $module['src'] );
		foreach ( array_column( $module['dependencies'], 'id' ) as $needed ) {
			$facts[] = "module $id needs $needed";
		}
	}
}
return $facts;
