<?php

namespace WpAutopack;

/** Finishes an asset just before WordPress prints it, so that one which a page does not use costs it no file. */
final class Printing {
	private Package $package;
	/** By type and handle: core's item, and the build's data. */
	private array $tracked = array();

	public function __construct( Package $package ) {
		$this->package = $package;
	}

	public function track( string $handle, ?\_WP_Dependency $item, array $asset ): void {
		if ( ! $this->tracked ) {
			add_filter( 'print_scripts_array', fn ( $handles ) => $this->finish( 'script', $handles ) );
			add_filter( 'print_styles_array', fn ( $handles ) => $this->finish( 'style', $handles ) );
			add_filter( 'pre_load_script_translations', array( $this, 'find_translations' ), 20, 4 );
			if ( WP_DEBUG ) {
				Dependency_Report::schedule( fn () => array_map( 'array_keys', $this->tracked ) );
			}
		}
		$this->tracked[ $asset['type'] ][ $handle ] = array( $item, $asset );
	}

	/**
	 * @param mixed $handles What WordPress is about to print.
	 * @return mixed The same.
	 */
	private function finish( string $type, $handles ) {
		foreach ( (array) $handles as $handle ) {
			[ $item, $asset ] = $this->tracked[ $type ][ $handle ] ?? array( null, null );
			// Only once, since the editor and its frame share their items.
			if ( null !== $item ) {
				$this->tracked[ $type ][ $handle ][0] = null;
				'script' === $type ? $this->finish_script( $item, $asset ) : $this->finish_style( $item, $asset );
			}
		}
		return $handles;
	}

	private function finish_script( \_WP_Dependency $item, array $asset ): void {
		$before = isset( $asset['base_url'] ) ? array( $this->package->base_url_script() ) : array();
		if ( isset( $asset['textdomain'] ) ) {
			// Core prints translations neither for a script without a URL nor for chunks.
			$own = isset( $asset['inline'] ) ? array( $asset['key'] ?? $asset['file'] ) : array();
			foreach ( array_merge( $own, $asset['chunks'] ?? array() ) as $key ) {
				$before[] = Translations::script( $this->package, $key, $item->handle, $asset['textdomain'] );
			}
		}
		$added = static fn ( string $position ): array => (array) ( $item->extra[ $position ] ?? array() );
		$code  = isset( $asset['inline'] ) ? array( Inline::script( $this->package->contents( $asset['file'] ) ) ) : array();
		// The code stands where its file would: after what others add before it, and before what they add after.
		$parts = array(
			'before' => array_merge( $before, $added( 'before' ), 'before' === ( $asset['inline'] ?? '' ) ? $code : array() ),
			'after'  => array_merge( 'after' === ( $asset['inline'] ?? '' ) ? $code : array(), $added( 'after' ) ),
		);
		$item->extra = array_filter( array_map( static fn ( array $list ) => array_values( array_filter( $list ) ), $parts ) ) + $item->extra;
		if ( isset( $asset['inline'] ) ) {
			$item->textdomain = null;
		}
	}

	private function finish_style( \_WP_Dependency $item, array $asset ): void {
		if ( isset( $asset['inline'] ) ) {
			// The editor's frame has a queue of its own, which knows nothing of the direction.
			$css = Inline::style( $this->package, is_rtl() ? Inline::rtl_file( $asset ) : $asset['file'] );

			$item->extra['after'] = array_merge( array( $css ), (array) ( $item->extra['after'] ?? array() ) );
		} elseif ( isset( $asset['rtl'] ) && null !== $item->ver && 'rtl' === wp_styles()->text_direction ) {
			$item->ver = $asset['rtl'];
		}
	}

	/**
	 * Core asks with `false` for a file once it has given up. It goes by the URL, which says nothing on a CDN,
	 * in a vendor folder or with a hash in the name.
	 *
	 * @param mixed $translations What an earlier filter found.
	 * @param mixed $file         The file that core is about to try.
	 * @param mixed $handle       The script's handle.
	 * @param mixed $domain       The text domain.
	 * @return mixed
	 */
	public function find_translations( $translations, $file, $handle, $domain ) {
		$asset = $this->tracked['script'][ $handle ][1] ?? null;
		if ( null !== $translations || false !== $file || null === $asset ) {
			return $translations;
		}
		return Translations::find( $this->package, $asset['key'] ?? $asset['file'], (string) $handle, (string) $domain );
	}
}
