<a x="1 &amp; 2" i='k' r="k k">é &t; ]] <![CDATA[<]]><b> <a e="n"/><!-- c --><?p d?>&s;<c/></b></a>
