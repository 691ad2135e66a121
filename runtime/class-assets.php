<?php

namespace WpAutopack;

/** Registers scripts, styles and modules. Whatever needs a file waits for Printing. */
final class Assets {
	private Package $package;
	private Printing $printing;
	/** By type: the handles that a project with the same prefix had first, each with the one used here. */
	private array $renamed = array();
	private ?bool $is_rtl  = null;

	public function __construct( Package $package ) {
		$this->package  = $package;
		$this->printing = new Printing( $package );
	}

	/** The handle to use. It differs from the built one only beside another project with the same prefix. */
	public function claim( string $type, string $handle ): string {
		$owner = $GLOBALS['wp_autopack']['handles'][ $this->package->settings['prefix'] ][ $type ][ $handle ] ??= $this->package->dir;
		if ( $owner === $this->package->dir ) {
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

	/** Registers an asset from its data, and gives its handle. */
	public function register( array $asset ): string {
		$type   = $asset['type'];
		$handle = $this->claim( $type, $asset['handle'] );
		$src    = isset( $asset['inline'] ) ? false : $this->package->url() . ( $asset['url'] ?? $asset['file'] );
		if ( 'module' === $type ) {
			wp_register_script_module( $handle, $src, $this->resolve_all( $type, $asset['dependencies'] ), $asset['version'], $asset['args'] ?? array() );
			$this->printing->track( $handle, null, $asset );
			return $handle;
		}
		$queue = self::queue_of( $type );
		if ( $queue->add( $handle, $src, $asset['dependencies'], $asset['version'] ) ) {
			$item = $queue->registered[ $handle ];
			// The build has checked these, so core's checks on every request are spared.
			foreach ( array_filter( $asset['args'] ?? array() ) as $name => $value ) {
				$item->extra[ 'in_footer' === $name ? 'group' : $name ] = 'in_footer' === $name ? 1 : $value;
			}
			$this->complete( $item, $asset );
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
		// The call names the built handle. If that is another project's, its item steps aside meanwhile.
		$other = $queue->registered[ $built ] ?? null;
		unset( $queue->registered[ $built ] );
		$asset['register']( $this->package->url() );
		$item         = $queue->registered[ $built ];
		$item->handle = $handle;
		unset( $queue->registered[ $built ] );
		$queue->registered += array_filter(
			array(
				$built  => $other,
				$handle => $item,
			)
		);
		$this->complete( $item, $asset );
	}

	private function complete( \_WP_Dependency $item, array $asset ): void {
		$item->deps = $this->resolve_all( $asset['type'], $item->deps );
		if ( isset( $asset['textdomain'] ) ) {
			$item->set_translations( $asset['textdomain'], $this->package->languages_dir() );
		}
		if ( 'script' === $asset['type'] && isset( $this->package->settings['hot'] ) ) {
			$item->deps[] = Hot::handle( $this->package );
		}
		if ( isset( $asset['rtl'] ) && ! isset( $asset['inline'] ) ) {
			$item->extra['rtl'] = 'replace';
		}
		if ( isset( $asset['inlinable'] ) ) {
			$this->is_rtl      ??= is_rtl();
			$item->extra['path'] = $this->package->dir . '/' . ( $this->is_rtl ? Inline::rtl_file( $asset ) : $asset['file'] );
		}
		$this->printing->track( $item->handle, $item, $asset );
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
