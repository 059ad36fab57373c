<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <public publicId="-//dtdcheck//DTD Recipe//EN" uri="recipe.dtd"/>
</catalog>
