<!-- What may stand in running text. -->
<!ENTITY % inline.class "amount | use %local.inline;">

<!ELEMENT amount (#PCDATA)>
<!ATTLIST amount unit (g|ml|spoon) #REQUIRED>

<!ELEMENT use EMPTY>
<!ATTLIST use ingredient IDREF #REQUIRED>

<!ENTITY celsius "&#176;C">
