/** A list of phones as an office might keep it, for trying an import in the demo. */
export const demoSheet = (): File =>
  new File(
    [
      `Mobile phone register,,,,,,
#,Issued to,Mobile No.,Carrier,Dept,Handset,Date issued
1,Night foreman,0491 572 549,Kestrel Mobile,metro,Model 4,3 Feb 2025
2,Wharf gate,0491-572-665,kestrel,Harbour Ferries,Model 5,14/7/2025
3,Ticket office,0491572983,Kestrel Mobile,HARBOUR FERRIES,Model 5,1/9/2025
4,Spare,,,,Model 4,
Total: 3 phones,,,,,,
`,
    ],
    'phone-register.csv',
  );
