// This runs on every page of the site. Styles can use the class that it adds.
document.documentElement.classList.add( 'has-scripts' );
