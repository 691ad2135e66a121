<?php

namespace WpAutopack;

/** The template helpers. assets-loader.php gives them their prefixed names. */
final class Helpers {
	/** Whether each gives HTML, which Twig must then not escape again. */
	private const GIVES_HTML = array(
		'asset_url'      => false,
		'asset_path'     => false,
		'asset_contents' => true,
		'asset_tag'      => true,
		'critical_css'   => true,
	);

	private Package $package;
	private ?array $map = null;

	public function __construct( Package $package ) {
		$this->package = $package;
		add_filter( 'timber/twig', array( $this, 'add_twig_helpers' ) );
	}

	/** Projects with one prefix share their functions. The calling file tells which of them is meant. */
	public static function of_caller( string $prefix ): object {
		$same_name = static fn ( string $other ): bool => preg_replace( '~\W~', '_', $other ) === preg_replace( '~\W~', '_', $prefix );
		$packages  = array_filter( $GLOBALS['wp_autopack']['packages'], static fn ( $package ) => $same_name( $package->settings['prefix'] ) );
		if ( count( $packages ) > 1 ) {
			$caller = wp_normalize_path( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS, 2 )[1]['file'] ?? '' );
			foreach ( $packages as $dir => $package ) {
				$project = substr( $dir, 0, strlen( $dir ) - strlen( $package->settings['output_from_project'] ) );
				if ( 0 === strpos( $caller, trailingslashit( $project ) ) ) {
					return $package->helpers;
				}
			}
		}
		return reset( $packages )->helpers;
	}

	public static function url_path( string $file ): string {
		return implode( '/', array_map( 'rawurlencode', explode( '/', $file ) ) );
	}

	/** Only its own segments, so that no key leads out of the output folder. */
	private static function confined( string $key ): string {
		return implode( '/', array_diff( preg_split( '~[/\\\\\0]~', $key ), array( '', '.', '..' ) ) );
	}

	/** What assets-map.php has for a source path or a key. */
	public function find( string $key ): ?array {
		$this->map ??= $this->package->read( 'assets-map.php' );

		$key = (string) preg_replace( '~^\.?/~', '', $key );
		return $this->map['files'][ $key ] ?? $this->map['files'][ $this->map['sources'][ $key ] ?? '' ] ?? null;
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
		$asset = isset( $asset['rtl'] ) && is_rtl() ? $this->describe( $asset['rtl'] ) : $asset;
		$tags  = new Tags( $this->package, $args );
		if ( preg_match( '~\.(p?css|s[ac]ss)$~', $asset['file'] ) ) {
			return $tags->style( $asset, $this->url_of( $asset ) );
		}
		if ( ! isset( $asset['unknown'] ) && ! preg_match( '~\.m?js$~', $asset['file'] ) ) {
			Package::notice( "asset_tag() is for scripts and styles, and was given \"$key\". Use asset_url() or asset_contents()." );
			return '';
		}
		$fallback = is_string( $args['nomodule'] ?? null ) ? $this->describe( $args['nomodule'] ) : null;
		$role     = true === ( $args['nomodule'] ?? null ) ? 'nomodule' : ( $fallback || ( $args['module'] ?? isset( $asset['module'] ) ) ? 'module' : '' );
		return $tags->script( $asset, $this->url_of( $asset ), $role ) . ( $fallback ? $tags->script( $fallback, $this->url_of( $fallback ), 'nomodule' ) : '' );
	}

	private static function critical_key( ?string $name ): string {
		// A block template's id is "theme//slug".
		$template = $GLOBALS['_wp_current_template_id'] ?? $GLOBALS['template'] ?? '';
		$name   ??= is_string( $template ) ? basename( wp_normalize_path( $template ), '.php' ) : '';
		return "critical/$name.css";
	}

	/** A template need not have critical CSS, so only a name that was asked for is missed. */
	public function critical_css( ?string $name = null ): string {
		$key = self::critical_key( $name );
		return null === $name && null === $this->find( $key ) ? '' : $this->asset_tag( $key, array( 'inline' => true ) );
	}

	/** The names are the same for every project, so a file that this one lacks is looked for in the others. */
	private function owner_of( string $key ): object {
		foreach ( array_merge( array( $this->package ), $GLOBALS['wp_autopack']['packages'] ) as $package ) {
			if ( null !== $package->helpers->find( $key ) ) {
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
					$is_critical = 'critical_css' === $name;
					return $this->owner_of( $is_critical ? self::critical_key( $key ) : (string) $key )->$name( $is_critical ? $key : (string) $key, $args );
				};
				return new \Twig\TwigFunction( $name, $call, self::GIVES_HTML[ $name ] ? array( 'is_safe' => array( 'html' ) ) : array() );
			}
		);
		return $twig;
	}
}
