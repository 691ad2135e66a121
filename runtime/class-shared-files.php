<?php

namespace WpAutopack;

/** Sees to it that a file which several entries need is on a page once, whether WordPress prints it or asset_tag() does. */
final class Shared_Files {
	private Package $package;
	/** By type and built handle: those that asset_tag() has given out. */
	private array $in_tags = array();

	public function __construct( Package $package ) {
		$this->package = $package;
	}

	/** A shared script is registered as async, from which core falls back on the strategy of the scripts that it knows to need it. */
	public static function make_blocking( string $handle ): void {
		$item = wp_scripts()->query( $handle );
		if ( $item ) {
			unset( $item->extra['strategy'], $item->extra['fetchpriority'] );
		}
	}

	public function is_in_tag( array $file ): bool {
		return isset( $this->in_tags[ $file['type'] ][ $file['handle'] ] );
	}

	/** Whether asset_tag() must print the file. A tag with `nomodule` serves no other. */
	public function take_for_tag( array $file, bool $is_nomodule ): bool {
		if ( self::is_off_page() ) {
			return true;
		}
		$type   = $file['type'];
		$handle = $this->package->assets->claim( $type, $file['handle'] );
		if ( self::is_body_before_head() && ! isset( $this->in_tags[ $type ][ $file['handle'] ] ) ) {
			$this->enqueue_in_head( $file );
			return false;
		}
		$list = $is_nomodule ? 'nomodule' : $type;
		if ( isset( $this->in_tags[ $type ][ $file['handle'] ] ) || isset( $this->in_tags[ $list ][ $file['handle'] ] ) ) {
			return false;
		}
		$this->in_tags[ $list ][ $file['handle'] ] = true;
		return ! did_action( 'init' ) || ! Assets::queue_of( $type )->query( $handle, 'done' );
	}

	/** Content is also rendered for an excerpt, a meta tag, a preloaded response or the editor's frame. None of that is this page's HTML. */
	private static function is_off_page(): bool {
		return doing_filter( 'get_the_excerpt' )
			|| ( doing_action( 'wp_head' ) && doing_filter( 'the_content' ) )
			|| wp_is_rest_endpoint()
			|| ( is_admin() && ! did_action( 'admin_enqueue_scripts' ) );
	}

	/** A block theme renders its body first. What the head will need cannot stand there. */
	private static function is_body_before_head(): bool {
		$template = $GLOBALS['template'] ?? null;
		return is_string( $template ) && 'template-canvas.php' === basename( $template ) && ! did_action( 'wp_head' );
	}

	private function enqueue_in_head( array $file ): void {
		$handle = $this->package->assets->register( $file );
		if ( 'script' === $file['type'] ) {
			self::make_blocking( $handle );
			wp_script_add_data( $handle, 'group', 0 );
		}
		Assets::enqueue( $file['type'], $handle );
	}
}
