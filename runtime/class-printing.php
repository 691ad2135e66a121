<?php

namespace WpAutopack;

/** Finishes an asset just before WordPress prints it, so that one which a page does not use costs it no file. */
final class Printing {
	private Package $package;
	private Script_Translations $translations;
	private ?Shared_Scripts $shared = null;
	/** By type and handle: the build's data, and core's item. */
	private array $assets = array( 'script' => array() );
	private array $items  = array();
	/** For each script: the code that goes before what others add to it, and its own code if it is inlined. */
	private array $script_parts = array();

	public function __construct( Package $package ) {
		$this->package      = $package;
		$this->translations = new Script_Translations( $package, $this->assets['script'] );
		add_filter( 'print_scripts_array', fn ( $handles ) => $this->finish( 'script', $handles ) );
		add_filter( 'print_styles_array', fn ( $handles ) => $this->finish( 'style', $handles ) );
		if ( WP_DEBUG ) {
			Dependency_Report::schedule( fn () => array_map( 'array_keys', $this->assets ) );
		}
	}

	public function track( \_WP_Dependency $item, array $asset ): void {
		$this->assets[ $asset['type'] ][ $item->handle ] = $asset;
		$this->items[ $asset['type'] ][ $item->handle ]  = $item;
		if ( isset( $asset['shared'] ) && 'script' === $asset['type'] ) {
			( $this->shared ??= new Shared_Scripts() )->track( $item->handle );
		}
	}

	public function track_module( string $id, array $asset ): void {
		$this->assets['module'][ $id ] = $asset;
		if ( isset( $asset['textdomain'] ) || isset( $asset['imports_i18n'] ) ) {
			$this->translations->add_module( $id, $asset );
		}
	}

	/**
	 * A handle may come by several times: in the head and again in the footer, or in the editor and its frame.
	 *
	 * @param mixed $handles What WordPress is about to print.
	 * @return mixed The same, with any shared script that it must print again.
	 */
	private function finish( string $type, $handles ) {
		foreach ( (array) $handles as $handle ) {
			$item = $this->items[ $type ][ $handle ] ?? null;
			if ( null !== $item ) {
				$asset = $this->assets[ $type ][ $handle ];
				'script' === $type ? $this->finish_script( $item, $asset ) : $this->finish_style( $item, $asset );
			}
		}
		return 'script' === $type && $this->shared && is_array( $handles ) ? $this->shared->complete( $handles ) : $handles;
	}

	private function finish_script( \_WP_Dependency $item, array $asset ): void {
		[ $lead, $code ] = $this->script_parts[ $item->handle ] ??= $this->parts_of( $item, $asset );
		if ( ! $item->src ) {
			$item->textdomain = null;
		}

		// The code stands where its file would: after what others have added before it by now, and before what they add after.
		$added    = static fn ( string $position ): array => array_diff( array_filter( (array) ( $item->extra[ $position ] ?? array() ) ), $lead, $code );
		$position = $asset['inline'] ?? '';
		if ( $lead || 'before' === $position ) {
			$item->add_data( 'before', array_merge( $lead, $added( 'before' ), 'before' === $position ? $code : array() ) );
		}
		if ( 'after' === $position ) {
			$item->add_data( 'after', array_merge( $code, $added( 'after' ) ) );
		}
	}

	private function parts_of( \_WP_Dependency $item, array $asset ): array {
		$lead = isset( $asset['base_url'] ) ? array( $this->package->base_url_script() ) : array();
		if ( isset( $asset['textdomain'] ) ) {
			// Core prints translations neither for a script without a URL nor for chunks.
			$lead = array_merge( $lead, $this->translations->code( $asset, $item->handle, ! $item->src ) );
		}
		if ( isset( $asset['module_dependencies'] ) && ! is_wp_version_compatible( '7.0' ) ) {
			Package::notice( "The script $item->handle imports script modules, which a classic script can do from WordPress 7.0 on." );
		}
		$code = isset( $asset['inline'] ) ? Inline::script( $this->package->contents( $asset['file'] ) ) : '';
		return array( $lead, array_filter( array( $code ) ) );
	}

	private function finish_style( \_WP_Dependency $item, array $asset ): void {
		$after = (array) ( $item->extra['after'] ?? array() );
		// Core has inlined it, and cut the host from each URL in it.
		$has_lost_host = isset( $asset['inlinable'] ) && ! $item->src && $after && Inline::is_on_other_host( $this->package );
		if ( isset( $asset['inline'] ) || $has_lost_host ) {
			// The editor's frame has a queue of its own, which knows nothing of the direction.
			$css = Inline::style( $this->package, is_rtl() ? Inline::rtl_file( $asset ) : $asset['file'] );
			$item->add_data( 'after', array_merge( array( $css ), array_slice( $after, $has_lost_host ? 1 : 0 ) ) );
			unset( $this->items['style'][ $item->handle ] );
		} elseif ( isset( $asset['rtl'] ) && null !== $item->ver && 'rtl' === wp_styles()->text_direction ) {
			$item->ver = $asset['rtl'];
		}
	}
}
