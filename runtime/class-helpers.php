<?php

namespace WpAutopack;

/** The template helpers. assets-loader.php gives them their prefixed names. */
final class Helpers {
	/** Whether each gives HTML, which Twig must then not escape again. */
	private const GIVES_HTML = array(
		'asset_url'      => false,
		'asset_path'     => false,
		'asset_handle'   => false,
		'asset_contents' => true,
		'asset_tag'      => true,
		'critical_css'   => true,
	);

	private Package $package;
	private ?Asset_Map $map = null;

	public function __construct( Package $package ) {
		$this->package = $package;
		add_filter( 'timber/twig', array( $this, 'add_twig_helpers' ) );
		$filter = $package->settings['php_prefix'] . '_asset_helper';
		if ( ! has_filter( $filter ) ) {
			add_filter( $filter, array( $this, 'answer' ), 10, 3 );
		}
	}

	/**
	 * The prefixed functions call through a filter, and so name no class that a deploy could take from them.
	 *
	 * @param mixed $fallback What the function gives if nobody answers.
	 * @return mixed
	 */
	public function answer( $fallback, string $name, array $arguments ) {
		$helper = array( $this->of_caller( $name ), $name );
		return is_callable( $helper ) ? $helper( ...$arguments ) : $fallback;
	}

	/** Projects with one prefix share their functions. The calling file tells which of them is meant. */
	private function of_caller( string $name ): object {
		$prefix   = $this->package->settings['php_prefix'];
		$packages = array_filter( $GLOBALS['wp_autopack']['packages'], static fn ( $package ) => $package->settings['php_prefix'] === $prefix );
		if ( count( $packages ) > 1 ) {
			// phpcs:ignore WordPress.PHP.DevelopmentFunctions.error_log_debug_backtrace -- nothing else tells the caller.
			$frames = array_column( array_reverse( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS, 8 ) ), 'file', 'function' );
			$caller = wp_normalize_path( $frames[ "{$prefix}_$name" ] ?? '' );
			foreach ( $packages as $dir => $package ) {
				$project = substr( $dir, 0, strlen( $dir ) - strlen( $package->settings['output_from_project'] ) );
				if ( 0 === strpos( $caller, trailingslashit( $project ) ) ) {
					return $package->helpers;
				}
			}
		}
		return ( reset( $packages ) ?: $this->package )->helpers;
	}

	public static function url_path( string $file ): string {
		return implode( '/', array_map( 'rawurlencode', explode( '/', $file ) ) );
	}

	/** Only its own segments, so that no key leads out of the output folder. */
	private static function confined( string $key ): string {
		return implode( '/', array_diff( preg_split( '~[/\\\\\0]~', $key ), array( '', '.', '..' ) ) );
	}

	private function map(): Asset_Map {
		return $this->map ??= new Asset_Map( $this->package );
	}

	/** Other projects ask this too, whatever release they were built with. */
	public function find( string $key ): ?array {
		return $this->map()->find_any( $key );
	}

	/** An unknown key stands for the file of that name, without a version. */
	private function describe( string $key ): array {
		$asset = $this->find( $key );
		if ( null === $asset ) {
			Package::notice( "\"$key\" is neither a source nor a built file of {$this->package->settings['prefix']}. See assets-map.php for those." );
		}
		return $asset ?? array(
			'file'    => self::confined( $key ),
			'unknown' => true,
		);
	}

	private function url_of( array $asset ): string {
		return $this->package->url() . self::url_path( $asset['file'] ) . ( isset( $asset['version'] ) ? "?ver={$asset['version']}" : '' );
	}

	public function asset_url( string $key ): string {
		return $this->url_of( $this->describe( $key ) );
	}

	public function asset_path( string $key ): string {
		return $this->package->dir . '/' . $this->describe( $key )['file'];
	}

	public function asset_handle( string $key ): string {
		$asset = $this->describe( $key );
		if ( ! isset( $asset['handle'] ) && ! isset( $asset['unknown'] ) ) {
			Package::notice( "asset_handle() is for the scripts and styles that WordPress registers, and was given \"$key\"." );
		}
		$type = isset( $asset['module'] ) ? 'module' : ( '.css' === substr( $asset['file'], -4 ) ? 'style' : 'script' );
		return isset( $asset['handle'] ) ? $this->package->assets->claim( $type, $asset['handle'] ) : '';
	}

	public function asset_contents( string $key ): string {
		$asset = $this->describe( $key );
		return isset( $asset['unknown'] ) ? '' : $this->package->contents( $asset['file'] );
	}

	public function asset_tag( string $key, array $args = array() ): string {
		$unknown = array_diff( array_keys( $args ), array( 'async', 'module', 'nomodule', 'integrity', 'inline' ) );
		if ( $unknown ) {
			Package::notice( 'asset_tag() takes async, module, nomodule, integrity and inline, and was given: ' . implode( ', ', $unknown ) );
		}
		$asset = $this->describe( $key );
		$tags  = new Tags( $this->package, $args );
		if ( preg_match( '~\.(p?css|s[ac]ss)$~', $asset['file'] ) ) {
			return $this->tags_for( $tags, $asset, 'style' );
		}
		if ( ! isset( $asset['unknown'] ) && ! preg_match( '~\.m?js$~', $asset['file'] ) ) {
			Package::notice( "asset_tag() is for scripts and styles, and was given \"$key\". Use asset_url() or asset_contents()." );
			return '';
		}
		$fallback = is_string( $args['nomodule'] ?? null ) ? $this->describe( $args['nomodule'] ) : null;
		$role     = true === ( $args['nomodule'] ?? null ) ? 'nomodule' : ( $fallback || ( $args['module'] ?? isset( $asset['module'] ) ) ? 'module' : '' );
		return $this->tags_for( $tags, $asset, $role ) . ( $fallback ? $this->tags_for( $tags, $fallback, 'nomodule' ) : '' );
	}

	/** The tag of a file, after those of the shared files that it needs, since nobody knows what HTML will reach the page. `$role` is 'style' or a script's. */
	private function tags_for( Tags $tags, array $asset, string $role ): string {
		$html = '';
		foreach ( array_map( array( $this->map(), 'find' ), $asset['needs'] ?? array() ) as $need ) {
			$html .= $this->tags_for( $tags, $need, 'module' === $role ? '' : $role );
		}
		$asset = isset( $asset['rtl'] ) && is_rtl() ? $this->describe( $asset['rtl'] ) : $asset;
		return $html . ( 'style' === $role ? $tags->style( $asset, $this->url_of( $asset ) ) : $tags->script( $asset, $this->url_of( $asset ), $role ) );
	}

	/** The current template's path in its theme, as in `page-templates/wide`, and then its name alone. */
	private static function template_names(): array {
		// A block template's id is "theme//slug".
		$template = $GLOBALS['_wp_current_template_id'] ?? $GLOBALS['template'] ?? '';
		$path     = is_string( $template ) ? (string) preg_replace( '~^[^:]+(?<!/)//|\.php$~', '', $template ) : '';
		$themes   = array_map( 'wp_normalize_path', array( get_stylesheet_directory() . '/', get_template_directory() . '/' ) );
		$path     = str_replace( $themes, '', wp_normalize_path( $path ) );
		return array( $path, basename( $path ) );
	}

	/** The first of the names that has a sheet. */
	private function critical_key( array $names ): ?string {
		foreach ( $names as $name ) {
			foreach ( array( 'css', 'scss', 'pcss', 'sass' ) as $extension ) {
				if ( null !== $this->map()->find( "critical/$name.$extension" ) ) {
					return "critical/$name.$extension";
				}
			}
		}
		return null;
	}

	/** A template need not have critical CSS, so only a name that was asked for is missed. */
	public function critical_css( ?string $name = null ): string {
		$key = null === $name ? $this->critical_key( self::template_names() ) : ( $this->critical_key( array( $name ) ) ?? "critical/$name.css" );
		return null === $key ? '' : $this->asset_tag( $key, array( 'inline' => true ) );
	}

	/** The names are the same for every project, so a file that this one lacks is looked for in the others. */
	private function owner_of( array $keys, string $helper ): object {
		foreach ( array_merge( array( $this->package ), $GLOBALS['wp_autopack']['packages'] ) as $package ) {
			if ( array_filter( array_map( array( $package->helpers, 'find' ), $keys ) ) && is_callable( array( $package->helpers, $helper ) ) ) {
				return $package->helpers;
			}
		}
		return $this;
	}

	/** As a fallback, so that a function of the same name that the site has defined wins. */
	public function add_twig_helpers( object $twig ): object {
		$twig->registerUndefinedFunctionCallback(
			function ( string $name ) {
				if ( ! isset( self::GIVES_HTML[ $name ] ) ) {
					return false;
				}
				$call = function ( ?string $key = null, array $args = array() ) use ( $name ): string {
					if ( 'critical_css' !== $name ) {
						return $this->owner_of( array( (string) $key ), $name )->$name( (string) $key, $args );
					}
					$keys = preg_filter( '~.+~s', 'critical/$0.css', null === $key ? self::template_names() : array( $key ) );
					return $this->owner_of( $keys, $name )->critical_css( $key );
				};
				return new \Twig\TwigFunction( $name, $call, self::GIVES_HTML[ $name ] ? array( 'is_safe' => array( 'html' ) ) : array() );
			}
		);
		return $twig;
	}
}
