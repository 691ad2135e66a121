<?php
return array(
	'domain' => 'fieldnotes',
	'language' => 'de_DE',
	'plural-forms' => 'nplurals=2; plural=n != 1;',
	'messages' => array(
		"block title\4Reading time" => 'Lesezeit',
		"block description\4How long the post takes to read." => 'Wie lange es dauert, den Beitrag zu lesen.',
		'Reading time' => 'Lesezeit',
		'%d minute to read' => '%d Minute Lesezeit' . "\0" . '%d Minuten Lesezeit',
		'Back to top' => 'Nach oben',
	),
);
