<!DOCTYPE memo SYSTEM "memo.dtd">
<memo>
  <from>Stores</from>
  <body>The oats are late.</body>
</memo>
