<!DOCTYPE memo SYSTEM "memo.dtd">
<memo>
  <from>Stores</from>
  <to>Kitchen</to>
  <body>The rye has come.</body>
</memo>
