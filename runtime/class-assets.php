<?php

namespace WpAutopack;

/** Registers scripts, styles and modules. Whatever needs a file waits for Printing. */
final class Assets {
	private Package $package;
	private ?Printing $printing = null;
	/** By type and handle: the folder of the project that had it first, among those with this prefix. */
	private $owners;
	/** By type: the handles that another had first, each with the one used here. */
	private array $renamed = array();
	private ?bool $is_rtl  = null;

	public function __construct( Package $package ) {
		$this->package = $package;
		$this->owners  = &$GLOBALS['wp_autopack']['handles'][ $package->settings['prefix'] ];
	}

	/** The handle to use. It differs from the built one only beside another project with the same prefix. */
	public function claim( string $type, string $handle ): string {
		if ( ( $this->owners[ $type ][ $handle ] ??= $this->package->dir ) === $this->package->dir ) {
			return $handle;
		}
		return $this->renamed[ $type ][ $handle ] ??= $handle . '-' . substr( md5( $this->package->dir ), 0, 6 );
	}

	/** What the project means by a handle that it names: its own asset, if that had to be renamed. */
	public function resolve( string $type, string $handle ): string {
		return $this->renamed[ $type ][ $handle ] ?? $handle;
	}

	/** A module's dynamic import is an array, and keeps the id that stands in its code. */
	private function resolve_all( string $type, array $dependencies ): array {
		return $this->renamed ? array_map( fn ( $each ) => is_string( $each ) ? $this->resolve( $type, $each ) : $each, $dependencies ) : $dependencies;
	}

	public static function queue_of( string $type ): \WP_Dependencies {
		return 'style' === $type ? wp_styles() : wp_scripts();
	}

	/** Registers an asset from its data, unless it is registered already, and gives its handle. */
	public function register( array $asset, ?\WP_Dependencies $queue = null ): string {
		$type   = $asset['type'];
		$handle = $this->claim( $type, $asset['handle'] );
		$src    = isset( $asset['inline'] ) ? false : $this->package->url() . ( $asset['url'] ?? $asset['file'] );
		if ( 'module' === $type ) {
			wp_register_script_module( $handle, $src, $this->resolve_all( $type, $asset['dependencies'] ), $asset['version'], $asset['args'] ?? array() );
			( $this->printing ??= new Printing( $this->package ) )->track_module( $handle, $asset );
			return $handle;
		}
		// What wp_register_script() and wp_register_style() call, after checks that the build has made.
		$queue ??= 'style' === $type ? wp_styles() : wp_scripts();
		if ( $queue->add( $handle, $src, $asset['dependencies'], $asset['version'] ) ) {
			foreach ( $asset['args'] ?? array() as $name => $value ) {
				if ( $value ) {
					$queue->add_data( $handle, 'in_footer' === $name ? 'group' : $name, 'in_footer' === $name ? 1 : $value );
				}
			}
			$this->complete( $queue, $handle, $asset );
		}
		return $handle;
	}

	/** Registers a script or style of the plain loader by running the call that stands there. */
	public function register_by_call( array $asset ): void {
		$built  = $asset['handle'];
		$handle = $this->claim( $asset['type'], $built );
		$queue  = self::queue_of( $asset['type'] );
		if ( isset( $queue->registered[ $handle ] ) ) {
			return;
		}
		if ( $handle === $built ) {
			$asset['register']( $this->package->url() );
		} else {
			$this->register_renamed( $queue, $handle, $asset );
		}
		$this->complete( $queue, $handle, $asset );
	}

	/** The call names the built handle, which is another project's. That project's item steps aside meanwhile. */
	private function register_renamed( \WP_Dependencies $queue, string $handle, array $asset ): void {
		$built = $asset['handle'];
		$other = $queue->query( $built );
		$queue->remove( $built );
		$asset['register']( $this->package->url() );
		$queue->registered[ $handle ]         = $queue->registered[ $built ];
		$queue->registered[ $handle ]->handle = $handle;
		$queue->remove( $built );
		$queue->registered += array_filter( array( $built => $other ) );
	}

	private function complete( \WP_Dependencies $queue, string $handle, array $asset ): void {
		$item = $queue->registered[ $handle ];
		if ( $this->renamed ) {
			$item->deps = $this->resolve_all( $asset['type'], $item->deps );
		}
		foreach ( $asset['needs'] ?? array() as $file ) {
			$item->deps[] = $this->register( $file );
		}
		if ( isset( $asset['textdomain'] ) ) {
			$item->set_translations( $asset['textdomain'], $this->package->languages_dir() );
		}
		if ( isset( $asset['module_dependencies'] ) ) {
			$queue->add_data( $handle, 'module_dependencies', $asset['module_dependencies'] );
		}
		if ( isset( $asset['rtl'] ) && ! isset( $asset['inline'] ) ) {
			$item->add_data( 'rtl', 'replace' );
		}
		if ( isset( $asset['inlinable'] ) ) {
			$item->add_data( 'path', $this->package->dir . '/' . ( ( $this->is_rtl ??= is_rtl() ) ? Inline::rtl_file( $asset ) : $asset['file'] ) );
		}
		( $this->printing ??= new Printing( $this->package ) )->track( $item, $asset );
	}

	public static function enqueue( string $type, string $handle ): void {
		if ( 'module' === $type ) {
			wp_enqueue_script_module( $handle );
		} elseif ( 'style' === $type ) {
			wp_enqueue_style( $handle );
		} else {
			wp_enqueue_script( $handle );
		}
	}
}
